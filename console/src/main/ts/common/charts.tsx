// The charts of the console and of the backtest's report.
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { Columns } from "./layout";
import type { Schemas } from "./schema";
import { number, percent } from "./words";

type Format = (value: number) => string;
type Options = Omit<uPlot.Options, "width">;

const TONES = ["accent", "second", "warn", "bad", "soft"];
const DAY = 86_400;

const colour = (name = "soft") => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** Draws once the element has a width, and again when that or the data changes. */
function Chart({ label, options, data }: { label: string; options: Options; data: uPlot.AlignedData }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const parent = element.current;
    if (!parent) return;
    let plot: uPlot | undefined;
    const observer = new ResizeObserver(() => {
      const size = { width: parent.clientWidth, height: options.height };
      if (plot) plot.setSize(size);
      else if (size.width > 0)
        plot = new uPlot({ cursor: { drag: { x: false }, y: false }, ...options, ...size }, data, parent);
    });
    observer.observe(parent);
    return () => {
      observer.disconnect();
      plot?.destroy();
    };
  }, [JSON.stringify(data)]);
  return <div ref={element} class="chart" role="img" aria-label={label} />;
}

const axis = (format: Format, more: uPlot.Axis): uPlot.Axis => ({
  stroke: colour("soft"),
  font: "12px system-ui, sans-serif",
  grid: { stroke: colour("line"), width: 1 },
  ticks: { show: false },
  values: (_, ticks) => ticks.map(format),
  ...more,
});

/** Whole days over a long span, and times of day over a short one. */
function timeAxis(seconds: number[]): [Format, uPlot.Axis] {
  const long = (seconds.at(-1) ?? 0) - (seconds[0] ?? 0) >= 2 * DAY;
  const style = new Intl.DateTimeFormat(undefined, long ? { month: "short", day: "numeric" } : { timeStyle: "short" });
  return [
    (time) => style.format(1000 * time),
    long ? { incrs: [1, 2, 7, 14, 30, 90, 360].map((days) => days * DAY) } : {},
  ];
}

interface Series {
  label: string;
  values: (number | null)[];
  dashed?: boolean;
  tone?: string;
}

export interface LineChartProps {
  label: string;
  xs: number[];
  series: Series[];
  format?: Format;
  most?: number;
  /** Without it, x is in seconds since 1970. */
  x?: [label: string, format: Format];
  marked?: [x: number, label: string];
}

export function LineChart({ label, xs, series, format = number, most, x, marked }: LineChartProps) {
  const [xFormat, ticks] = x ? [x[1], {}] : timeAxis(xs);
  const legend = (show: Format) => (_: uPlot, value: number | null) => (value == null ? "" : show(value));
  const options: Options = {
    height: 190,
    scales: { x: { time: !x }, y: { range: (_, __, highest) => [0, 1.05 * (most ?? (highest || 1))] } },
    axes: [axis(xFormat, { grid: { show: false }, space: 70, size: 28, ...ticks }), axis(format, { size: 56 })],
    series: [
      { label: x?.[0] ?? "Time", value: legend(xFormat) },
      ...series.map(({ label, dashed, tone }, place) => ({
        label,
        stroke: colour(tone ?? TONES[place % TONES.length]),
        width: dashed ? 1 : 2,
        dash: dashed ? [5, 4] : undefined,
        points: { show: xs.length < 30 && !dashed, size: 5 },
        value: legend(format),
      })),
    ],
    hooks: { draw: marked ? [(plot) => mark(plot, ...marked)] : [] },
  };
  return <Chart label={label} options={options} data={[xs, ...series.map(({ values }) => values)]} />;
}

/** Total cost and coverage against the size of the crew, with the plan's own size marked. */
export function CrewSizes({ of: { curve, crewSize, confidence } }: { of: Schemas["TotalCost"] }) {
  const over = (title: string, series: Series[], scale: Partial<LineChartProps> = {}) => (
    <div>
      <h3>{title}</h3>
      <LineChart
        label={`${title} against the size of the crew. The plan has ${crewSize}.`}
        xs={curve.map((crew) => crew.crewSize)}
        series={series}
        x={["Crew", (size) => (Number.isInteger(size) ? number(size) : "")]}
        marked={[crewSize, `Chosen: ${crewSize}`]}
        {...scale}
      />
    </div>
  );
  return (
    <Columns>
      {over("Pay a round, by size of crew", [
        { label: "Total", values: curve.map((crew) => crew.contractPay + crew.backupPay) },
        { label: "Contracts", values: curve.map((crew) => crew.contractPay), dashed: true },
        { label: "Backups", values: curve.map((crew) => crew.backupPay), dashed: true },
      ])}
      {over(
        "Coverage, by size of crew",
        [
          { label: "Coverage", values: curve.map((crew) => crew.coverage) },
          { label: "Each task needs", values: curve.map(() => confidence), dashed: true, tone: "bad" },
        ],
        { format: percent, most: 1.1 },
      )}
    </Columns>
  );
}

interface HistogramProps {
  title: string;
  of: Schemas["Distribution"];
  limit: [value: number, label: string];
  wrong: "below" | "above";
}

/** A crew's distribution against its target or budget, with the bars on the wrong side of it in red. */
export function Histogram({ title, of: { from, step, mass }, limit: [limit, name], wrong }: HistogramProps) {
  const start = (bar: number) => from + bar * step;
  const isWrong = (bar: number) => (wrong === "below" ? start(bar + 1) <= limit + 1e-9 : start(bar) > limit);
  const bars = (tone: string) => ({
    fill: colour(tone),
    width: 0,
    paths: uPlot.paths.bars?.({ size: [0.85, 26] }),
    points: { show: false },
  });
  const [low, high] = [Math.min(from, limit), Math.max(start(mass.length), limit)];
  const margin = (high - low) * 0.05 || 1;
  const options: Options = {
    height: 140,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: [low - margin, high + margin] }, y: { range: [0, 1.25 * Math.max(...mass)] } },
    axes: [axis(number, { grid: { show: false }, size: 26 }), axis(percent, { size: 46 })],
    series: [{}, bars("accent"), bars("bad")],
    hooks: { draw: [(plot) => mark(plot, limit, `${name} ${number(limit)}`)] },
  };
  const side = (bad: boolean) => mass.map((share, bar) => (isWrong(bar) === bad ? share : 0));
  return (
    <div>
      <h3>{title}</h3>
      <Chart label={title} options={options} data={[mass.map((_, bar) => start(bar + 0.5)), side(false), side(true)]} />
    </div>
  );
}

function mark(plot: uPlot, value: number, label: string): void {
  const { ctx, bbox } = plot;
  const x = plot.valToPos(value, "x", true);
  const onRight = x > bbox.left + bbox.width / 2;
  ctx.save();
  ctx.fillStyle = colour("ink");
  ctx.fillRect(x, bbox.top, devicePixelRatio, bbox.height);
  ctx.font = `${12 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = onRight ? "right" : "left";
  ctx.textBaseline = "top";
  ctx.fillText(label, x + (onRight ? -5 : 5) * devicePixelRatio, bbox.top);
  ctx.restore();
}
