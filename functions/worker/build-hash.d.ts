/** The build defines this hash of its own contents. */
declare const __webpack_hash__: string;
