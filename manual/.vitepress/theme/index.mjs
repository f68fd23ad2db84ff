// VitePress's own theme, in the system's fonts and Spillfit's green.
import theme from "vitepress/theme-without-fonts";
import "./style.css";

export default theme;
