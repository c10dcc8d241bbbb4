// Draws each element's data-chart (see Chart.java) with uPlot, in the colours of report.css.
for (const holder of document.querySelectorAll("[data-chart]")) {
  const chart = JSON.parse(holder.dataset.chart);
  const css = name => getComputedStyle(holder).getPropertyValue("--" + name).trim();
  const colour = line => css(line.colour < 0 ? "neutral" : "c" + (line.colour % 8));
  const dashes = { dashed: [6, 5], dotted: [2, 4] };
  const figure = (number, digits) => {
    const size = Math.abs(number);
    const notation = size && (size < 1e-6 || size >= 1e15) ? "scientific" : size >= 1e5 ? "compact" : "standard";
    return number.toLocaleString("en", { notation, maximumSignificantDigits: digits });
  };
  // Away from the cursor, the legend gives each line's last value.
  const reading = (plot, value, series, index) => {
    const shown = index == null ? plot.data[series].findLast(y => y != null) : value;
    return shown == null ? "–" : figure(shown, 5);
  };

  // Earlier lines are wider, so that one which a later line ties with still shows around it.
  const marked = chart.lines.filter(line => line.stroke === "marked");
  const extra = line => (marked.includes(line) ? Math.min(2, marked.length - 1) * (1 - marked.indexOf(line) / Math.max(1, marked.length - 1)) : 0);

  const data = [chart.x, ...chart.lines.map(line => line.y)];
  const series = [{ label: chart.xLabel, value: chart.xNames ? (_, x) => chart.xNames.at(x ?? -1) : reading }, ...chart.lines.map(line => ({
    label: line.label,
    stroke: () => colour(line),
    fill: line.stroke === "area" ? () => colour(line) + "26" : undefined,
    width: line.colour < 0 ? 1.5 : 2 + 1.5 * extra(line),
    dash: dashes[line.stroke]?.map(length => length * devicePixelRatio),
    spanGaps: true,
    value: reading,
    points: {
      show: chart.x.length === 1 || (line.stroke === "marked" && line.y.filter(y => y != null).length <= 40),
      size: 7 + 4 * extra(line),
      width: 0,
      fill: () => colour(line),
    },
  }))];

  // A band is the fill between two unseen series, which follow their line when it is switched off.
  const bands = [];
  const edges = new Map();
  chart.lines.forEach((line, index) => {
    if (line.spread) {
      const pair = [data.length, data.length + 1];
      for (const side of [1, -1]) {
        data.push(line.y.map((y, at) => (y == null ? null : Math.max(chart.signed ? -Infinity : 0, y + side * line.spread[at]))));
        series.push({ stroke: "transparent", points: { show: false } });
      }
      bands.push({ series: pair, fill: () => colour(line) + "24" });
      edges.set(index + 1, pair);
    }
  });

  const font = "12px " + getComputedStyle(holder).fontFamily;
  const axis = label => ({
    label, font, labelFont: font, labelSize: 20,
    stroke: () => css("soft"),
    grid: { stroke: () => css("rule"), width: 1 },
    ticks: { show: false },
    values: (plot, ticks) => ticks.map(tick => figure(tick, 6)),
  });
  const wholeSteps = Array.from({ length: 13 }, (_, power) => [1, 2, 5].map(m => m * 10 ** power)).flat();
  const roundTicks = (plot, index, min, max) =>
    wholeSteps.filter((tick, at) => tick >= min && tick <= max && (at % 3 === 0 || max / min < 2 * plot.width));
  const xTicks = chart.logarithmic ? { splits: roundTicks, filter: (_, ticks) => ticks } : { incrs: wholeSteps };
  const xNames = chart.xNames && { space: 8 * chart.xNames[0].length + 16, values: (_, ticks) => ticks.map(tick => chart.xNames[tick] ?? "") };
  const widest = (plot, labels) => 14 + 7 * Math.max(2, ...(labels ?? []).map(label => label.length));
  const size = () => ({ width: holder.clientWidth, height: holder.clientWidth < 400 ? 240 : 290 });

  const plot = new uPlot({
    ...size(), series, bands,
    padding: [8, chart.xNames ? 36 : 24, 0, 0],
    scales: { x: { time: false, ...(chart.logarithmic && { distr: 3, range: (_, min, max) => [min, max] }) } },
    axes: [{ ...axis(chart.xLabel), ...xTicks, ...xNames, size: 26 }, { ...axis(chart.yLabel), size: widest }],
    cursor: { y: false, points: { show: false } },
    legend: { markers: { fill: () => "none", dash: (_, index) => (dashes[chart.lines[index - 1]?.stroke] ? chart.lines[index - 1].stroke : "solid") } },
    hooks: {
      setSeries: [(plot, index) => edges.get(index)?.forEach(edge => plot.setSeries(edge, { show: plot.series[index].show }))],
    },
  }, data, holder);

  const legend = holder.querySelectorAll(".u-series");
  [...edges.values()].flat().forEach(edge => (legend[edge].hidden = true));
  new ResizeObserver(() => plot.width !== holder.clientWidth && plot.setSize(size())).observe(holder);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    chart.lines.forEach((line, index) => (legend[index + 1].querySelector(".u-marker").style.borderColor = colour(line)));
    plot.redraw();
  });
}
