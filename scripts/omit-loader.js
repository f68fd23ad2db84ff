// Leaves properties out of a file's declarations, which are the objects that have a name or extend another. One table
// declares each function with its help and its code, and no script needs both.
const ts = require("typescript");

const isDeclaration = ({ properties }) =>
  properties.some((property) => ts.isSpreadAssignment(property) || property.name.text === "name");

module.exports = function omitLoader(source) {
  const { properties: omitted } = this.getOptions();
  const omit = (context) => {
    const blank = (node) =>
      ts.isPropertyAssignment(node)
        ? ts.factory.updatePropertyAssignment(node, node.name, ts.factory.createStringLiteral(""))
        : ts.visitEachChild(node, blank, context);
    return function visit(node) {
      if (ts.isObjectLiteralExpression(node) && isDeclaration(node)) {
        const kept = node.properties.filter(({ name }) => !omitted.includes(name?.text));
        return ts.visitEachChild(ts.factory.updateObjectLiteralExpression(node, kept), visit, context);
      }
      // The object that choice() takes gives each choice its help.
      const isChoice = ts.isCallExpression(node) && node.expression.text === "choice";
      return ts.visitEachChild(node, isChoice && omitted.includes("help") ? blank : visit, context);
    };
  };
  const file = ts.createSourceFile(this.resourcePath, source, ts.ScriptTarget.Latest);
  return ts.createPrinter().printFile(ts.transform(file, [omit]).transformed[0]);
};
