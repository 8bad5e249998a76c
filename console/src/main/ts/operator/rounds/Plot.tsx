// A round's tasks and workers by position. It is drawn here, so no position leaves the installation.
import type { Schemas } from "../../common/schema";
import { Card, Soft } from "../../common/ui";
import { number } from "../../common/words";
import { nameOf } from "../names";
import type { RoundView } from "./roll";

type Position = Schemas["Position"];
type Point = { x: number; y: number };

const KM_PER_DEGREE = 111.2;
const HEIGHT = 340;
const MARGIN = 36;
const MOST_NAMES = 25;

/** Kilometres east and south of the origin, which is flat enough over a city. Longitudes go the short way round, for the date line. */
function flatten(
  { latitude = 0, longitude = 0 }: Position,
  { latitude: north = 0, longitude: east = 0 }: Position,
): Point {
  return {
    x: (((longitude - east + 540) % 360) - 180) * Math.cos((north * Math.PI) / 180) * KM_PER_DEGREE,
    y: (north - latitude) * KM_PER_DEGREE,
  };
}

/** Fits the places into the picture. The scale is in pixels for a kilometre. */
function project(
  places: Position[],
  origin: Position,
  width: number,
): { at: (place: Position) => Point; scale: number } {
  const points = places.map((place) => flatten(place, origin));
  const extent = (axis: keyof Point) => {
    const [least, most] = points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [0, 0] as [number, number],
    );
    return { middle: (least + most) / 2, span: Math.max(most - least, 0.1) };
  };
  const [across, down] = [extent("x"), extent("y")];
  const scale = Math.min((width - 2 * MARGIN) / across.span, (HEIGHT - 2 * MARGIN) / down.span);
  const at = (place: Position) => {
    const { x, y } = flatten(place, origin);
    return { x: width / 2 + (x - across.middle) * scale, y: HEIGHT / 2 + (y - down.middle) * scale };
  };
  return { at, scale };
}

export function Plot({ round: { places, assignments } }: { round: RoundView }) {
  const tasks = new Map(Object.entries(places.tasks));
  const all = [...tasks.values(), ...Object.values(places.workers)];
  if (!all[0]) return null;
  const width = Math.min(1100, innerWidth - 60);
  const { at, scale } = project(all, all[0], width);
  const work = new Map(assignments.map(({ worker, jobs }) => [worker, jobs[0]?.task ?? ""]));
  const km = 10 ** Math.floor(Math.log10(width / 3 / scale));
  return (
    <Card title="Where">
      <svg class="plot" viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label="Tasks and workers by position">
        {Object.entries(places.workers).map(([id, place]) => {
          const [{ x, y }, task] = [at(place), tasks.get(work.get(id) ?? "")];
          return (
            <g key={id}>
              {task && <path class="way" d={`M${x},${y}L${at(task).x},${at(task).y}`} />}
              <circle class={work.has(id) ? "assigned" : "free"} cx={x} cy={y} r={4.5}>
                <title>{nameOf(id)}</title>
              </circle>
            </g>
          );
        })}
        {[...tasks].map(([id, place]) => (
          <g key={id} transform={`translate(${at(place).x} ${at(place).y})`}>
            <rect x={-6} y={-6} width={12} height={12} rx={2}>
              <title>{id}</title>
            </rect>
            {tasks.size <= MOST_NAMES && <text y={-11}>{id}</text>}
          </g>
        ))}
        <path class="bar" d={`M12,${HEIGHT - 12}h${km * scale}`} />
        <text class="scale" x={12} y={HEIGHT - 18}>
          {km < 1 ? `${number(1000 * km)} m` : `${number(km)} km`}
        </text>
      </svg>
      <Soft>Squares are tasks. Dots are workers where they checked in, filled once assigned. North is up.</Soft>
    </Card>
  );
}
