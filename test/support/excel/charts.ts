// A sheet's charts, which keep the areas that their series are bound to. `book.refusesSeries` makes binding fail.
import { failure } from "./range";

export function chartsOn(book, { wrap, defer }, sheet) {
  return {
    add(type, source) {
      const axis = () =>
        Object.seal({
          title: { text: "" },
          tickLabelPosition: "NextToAxis",
          numberFormat: "",
          reversePlotOrder: false,
        });
      const record = { sheet, type, series: [{ y: source.area() }], title: { text: "" } };
      const without = (list, item) => list.splice(list.indexOf(item), 1);
      const [guessed] = record.series;
      defer(() => book.charts.push(record));
      return {
        title: record.title,
        legend: {},
        axes: (record.axes = { categoryAxis: axis(), valueAxis: axis() }),
        setPosition: (cell) => defer(() => (record.at = cell.area())),
        delete: () => defer(() => without(book.charts, record)),
        series: wrap({
          items: [{ delete: () => defer(() => without(record.series, guessed)) }],
          add(name) {
            const series = { name };
            defer(() => (book.refusesSeries ? failure("InvalidArgument") : record.series.push(series)));
            return {
              format: { line: {} },
              setValues: (range) => defer(() => (series.y = range.area())),
              setXAxisValues: (range) => defer(() => (series.x = range.area())),
            };
          },
        }),
      };
    },
  };
}
