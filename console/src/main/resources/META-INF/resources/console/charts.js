// The charts of the console and of the backtest report.
import { columns, h, number, percent, time } from './dom.js';

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const TONES = ['accent', 'second', 'warn', 'bad', 'soft'];

/** Draws once the element has a width, and again whenever that changes. */
function chart(description, height, options, data) {
  const element = h('div.chart', { role: 'img', 'aria-label': description });
  let plot;
  const observer = new ResizeObserver(() => {
    const size = { width: element.clientWidth, height };
    if (!element.isConnected) {
      observer.disconnect();
      plot?.destroy();
    } else if (plot) plot.setSize(size);
    else if (size.width > 0) plot = new uPlot({ ...size, cursor: { drag: { x: false }, y: false }, ...options }, data, element);
  });
  observer.observe(element);
  return element;
}

const axis = (format, more) => ({
  stroke: colour('soft'),
  font: '12px system-ui, sans-serif',
  grid: { stroke: colour('line'), width: 1 },
  ticks: { show: false },
  ...(format && { values: (_, ticks) => ticks.map(format) }),
  ...more,
});

/** Whole days over a long span, and times of day over a short one. */
function timeTicks(seconds) {
  const DAY = 86400;
  const long = seconds.at(-1) - seconds[0] >= 2 * DAY;
  const words = new Intl.DateTimeFormat(undefined, long ? { month: 'short', day: 'numeric' } : { hour: 'numeric', minute: '2-digit' });
  return {
    values: (_, ticks) => ticks.map(tick => words.format(1000 * tick)),
    ...(long && { incrs: [1, 2, 7, 14, 30, 90, 360].map(days => days * DAY) }),
  };
}

/** Each series is {label, values, dashed}. Without an x format, x is in seconds since 1970. `marked` is an x and its label. */
export function lines(description, xs, series, { format = number, most, xLabel = 'Time', xFormat, marked } = {}) {
  return chart(description, 190, {
    scales: { x: { time: !xFormat }, y: { range: (_, __, highest) => [0, 1.05 * (most ?? (highest || 1))] } },
    axes: [axis(xFormat, { grid: { show: false }, space: 70, size: 28, ...(!xFormat && timeTicks(xs)) }), axis(format, { size: 56 })],
    series: [{ label: xLabel, value: (_, x) => (x == null ? '' : (xFormat ?? (seconds => time(1000 * seconds)))(x)) }, ...series.map(({ label, dashed, tone }, i) => ({
      label,
      stroke: colour(tone ?? TONES[i % TONES.length]),
      width: dashed ? 1 : 2,
      dash: dashed ? [5, 4] : undefined,
      points: { show: xs.length < 30 && !dashed, size: 5 },
      value: (_, value) => (value == null ? '' : format(value)),
    }))],
    hooks: { draw: marked ? [plot => mark(plot, ...marked)] : [] },
  }, [xs, ...series.map(({ values }) => values)]);
}

/** Total cost and coverage against the size of the crew, with the plan's own size marked. */
export function crewSizes({ curve, crewSize, confidence }) {
  const over = (title, series, options) => h('div', null, h('h3', null, title), lines(
    `${title} against the size of the crew. The plan has ${crewSize}.`,
    curve.map(crew => crew.crewSize),
    series.map(([label, figure, dashed, tone]) => ({ label, values: curve.map(figure), dashed, tone })),
    { xLabel: 'Crew', xFormat: size => (Number.isInteger(size) ? number(size) : ''), marked: [crewSize, `Chosen: ${crewSize}`], ...options }));
  return columns(
    over('Pay a round, by size of crew', [
      ['Total', crew => crew.contractPay + crew.backupPay],
      ['Contracts', crew => crew.contractPay, true],
      ['Backups', crew => crew.backupPay, true]]),
    over('Coverage, by size of crew', [
      ['Coverage', crew => crew.coverage],
      ['Each task needs', () => confidence, true, 'bad']], { format: percent, most: 1.1 }));
}

/** A crew's distribution against its target or budget, with the bars on the wrong side of it in red. */
export function distribution(description, { from, step, mass }, limit, limitLabel, wrongSide) {
  const xs = mass.map((_, i) => from + (i + 0.5) * step);
  const wrong = xs.map(x => (wrongSide === 'below' ? x + step / 2 <= limit + 1e-9 : x - step / 2 > limit));
  const bars = tone => ({ fill: colour(tone), width: 0, paths: uPlot.paths.bars({ size: [0.85, 26] }), points: { show: false } });
  const [low, high] = [Math.min(from, limit), Math.max(xs.at(-1) + step / 2, limit)];
  const margin = (high - low) * 0.05 || 1;
  return chart(description, 140, {
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: [low - margin, high + margin] }, y: { range: [0, 1.25 * Math.max(...mass)] } },
    axes: [axis(number, { grid: { show: false }, size: 26 }), axis(percent, { size: 46 })],
    series: [{}, bars('accent'), bars('bad')],
    hooks: { draw: [plot => mark(plot, limit, `${limitLabel} ${number(limit)}`)] },
  }, [xs, mass.map((p, i) => (wrong[i] ? 0 : p)), mass.map((p, i) => (wrong[i] ? p : 0))]);
}

function mark(plot, value, label) {
  const { ctx, bbox } = plot;
  const x = plot.valToPos(value, 'x', true);
  const onRight = x > bbox.left + bbox.width / 2;
  ctx.save();
  ctx.fillStyle = colour('ink');
  ctx.fillRect(x, bbox.top, devicePixelRatio, bbox.height);
  ctx.font = `${12 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = onRight ? 'right' : 'left';
  ctx.textBaseline = 'top';
  ctx.fillText(label, x + (onRight ? -5 : 5) * devicePixelRatio, bbox.top);
  ctx.restore();
}
