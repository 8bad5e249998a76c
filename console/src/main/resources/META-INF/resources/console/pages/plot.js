// A round's tasks and workers by position. It is drawn here, so no position leaves the installation.
import { card, number, soft } from '../dom.js';
import { workerName } from '../operator.js';

const KM_PER_DEGREE = 111.2;
const MARGIN = 36;
const MOST_NAMES = 25;

function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

export function plotCard({ places, assignments }) {
  const all = [...Object.values(places.tasks), ...Object.values(places.workers)];
  if (all.length === 0) return null;
  const [width, height] = [Math.min(1100, innerWidth - 60), 340];
  const origin = all[0];
  // Flat enough over a city. Longitudes are taken the short way round, for sites on the date line.
  const flat = ({ latitude, longitude }) => [
    (((longitude - origin.longitude + 540) % 360) - 180) * Math.cos(origin.latitude * Math.PI / 180) * KM_PER_DEGREE,
    (origin.latitude - latitude) * KM_PER_DEGREE,
  ];
  const extent = axis => [Math.min, Math.max].map(pick => all.reduce((most, place) => pick(most, flat(place)[axis]), 0));
  const [[west, east], [north, south]] = [extent(0), extent(1)];
  const scale = Math.min((width - 2 * MARGIN) / Math.max(east - west, 0.1), (height - 2 * MARGIN) / Math.max(south - north, 0.1));
  const at = place => [width / 2 + (flat(place)[0] - (west + east) / 2) * scale, height / 2 + (flat(place)[1] - (north + south) / 2) * scale];
  const work = new Map(assignments.map(each => [each.worker, each.jobs[0].task]));
  const [tasks, workers] = [new Map(Object.entries(places.tasks)), Object.entries(places.workers)];
  const label = (id, [x, y], count) => count <= MOST_NAMES && svg('text', { x, y: y - 11 }, id);
  const bar = 10 ** Math.floor(Math.log10(width / 3 / scale));

  return card('Where', svg('svg', { class: 'plot', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'Tasks and workers by position' },
    workers.filter(([id]) => tasks.has(work.get(id))).map(([id, place]) => svg('path', { class: 'way', d: `M${at(place)}L${at(tasks.get(work.get(id)))}` })),
    workers.map(([id, place]) => svg('circle', { class: work.has(id) ? 'assigned' : 'free', cx: at(place)[0], cy: at(place)[1], r: 4.5 }, svg('title', {}, workerName(id)))),
    [...tasks].map(([id, place]) => [svg('rect', { x: at(place)[0] - 6, y: at(place)[1] - 6, width: 12, height: 12, rx: 2 }, svg('title', {}, id)), label(id, at(place), tasks.size)]),
    svg('path', { class: 'bar', d: `M12,${height - 12}h${bar * scale}` }),
    svg('text', { class: 'scale', x: 12, y: height - 18 }, bar < 1 ? `${number(1000 * bar)} m` : `${number(bar)} km`)),
  soft('Squares are tasks. Dots are workers where they checked in, filled once assigned. North is up.'));
}
