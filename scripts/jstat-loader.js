// jstat is one script from which a bundler can leave nothing out. This takes only the definitions that Spillfit uses,
// as src/numerics/jstat.d.ts lists them, and those that they call.
const OPENINGS = [
  "function ascNum(",
  "jStat.percentile =",
  "jStat.gammaln =",
  "jStat.erf =",
  "jStat.extend(jStat.normal,",
  "function tukeyWprob(",
  "jStat.extend(jStat.tukey,",
];

module.exports = function jstatLoader(source) {
  const definitions = OPENINGS.map((opening) => {
    // A definition ends with the first line that is not indented and closes a brace.
    const found = source.split(`\n${opening}`)[1]?.match(/^.*\}\n|^[^]*?\n\}.*/);
    if (!found) throw new Error(`jstat no longer holds "${opening}".`);
    return opening + found[0];
  });
  return [
    "var jStat = { extend: Object.assign, normal: {}, tukey: {} }",
    ...definitions,
    "export default jStat",
  ].join(";\n");
};
