import { OUTSIDE } from "../model/compile";
import { zeros } from "../numeric/vector";
import type { Path } from "./path";

/** Makes at most `steps` steps towards `until`. */
export type Advance = (until: number, steps: number) => void;

/** The error allowed in a step: in expected events, and as a share of a reservoir. */
const TOLERANCE = 1e-4;

/** Gillespie's direct method, for rates that change only at events. */
function direct(path: Path): Advance {
  const { rates, random } = path;
  const open = path.network.channels.map(({ counted }) => counted);
  return (until, steps) => {
    for (let step = 0; step < steps; step++) {
      const total = path.evaluate(path.t, path.y, rates);
      // Waiting times have no memory, so one that passes `until` is drawn afresh from there.
      path.t = Math.min(until, path.t - Math.log(random()) / total);
      if (path.t === until) return;
      const channel = path.choose(rates, total, open);
      path.move(channel, Math.sign(rates[channel]!));
      path.observe();
    }
  };
}

/**
 * For rates that drift: the next event comes when the integral of their sum reaches an exponential number. That
 * integral and the reservoirs are solved together, by Bogacki and Shampine's 3(2) pair.
 */
function drifting(path: Path): Advance {
  const { network, rates, random } = path;
  const { channels, reservoirs, maxStep } = network;
  const open = channels.map(({ counted }) => counted);
  const size = reservoirs.length;
  const pours = channels.flatMap(({ from, to, counted }, k) =>
    counted ? [] : [{ k, from: reservoirs.indexOf(from), to: reservoirs.indexOf(to) }],
  );
  // The reservoirs, and then the integral.
  const [start, end, k1, k2, k3, k4] = [0, 1, 2, 3, 4, 5].map(() => zeros(size + 1)) as [
    number[],
    number[],
    number[],
    number[],
    number[],
    number[],
  ];
  const slopesAt = (t: number, into: number[]): void => {
    for (let i = 0; i < size; i++) {
      path.y[reservoirs[i]!] = Math.max(0, end[i]!);
      into[i] = 0;
    }
    into[size] = path.evaluate(t, path.y, rates);
    for (const { k, from, to } of pours) {
      if (from !== OUTSIDE) into[from]! -= rates[k]!;
      if (to !== OUTSIDE) into[to]! += rates[k]!;
    }
  };
  /** Hermite's cubic through the step, at a share `s` of it. */
  const between = (i: number, h: number, s: number): number => {
    const rise = end[i]! - start[i]!;
    return start[i]! + s * (rise + (1 - s) * ((1 - s) * (h * k1[i]! - rise) + s * (rise - h * k4[i]!)));
  };
  let wanted = 1;

  return (until, steps) => {
    let left = -Math.log(random());
    let fresh = true;
    for (let step = 0; step < steps && path.t < until; step++) {
      const { t } = path;
      if (fresh) {
        for (let i = 0; i < size; i++) start[i] = end[i] = path.y[reservoirs[i]!]!;
        slopesAt(t, k1);
        fresh = false;
      }
      const h = Math.min(wanted, maxStep, until - t, (1.5 * left) / k1[size]!);
      const arrival = h === until - t ? until : t + h;
      for (let i = 0; i < size; i++) end[i] = start[i]! + (h / 2) * k1[i]!;
      slopesAt(t + h / 2, k2);
      for (let i = 0; i < size; i++) end[i] = start[i]! + 0.75 * h * k2[i]!;
      slopesAt(t + 0.75 * h, k3);
      for (let i = 0; i <= size; i++) end[i] = start[i]! + (h * (2 * k1[i]! + 3 * k2[i]! + 4 * k3[i]!)) / 9;
      slopesAt(arrival, k4);
      let error = 0;
      for (let i = 0; i <= size; i++) {
        const miss = Math.abs(h * ((-5 / 72) * k1[i]! + k2[i]! / 12 + k3[i]! / 9 - k4[i]! / 8));
        if (miss > 0)
          error = Math.max(error, miss / (i === size ? 1 : 1e-12 + Math.abs(start[i]!) + Math.abs(end[i]!)));
      }
      const factor = error < TOLERANCE / 100 ? 4 : Math.max(0.2, 0.9 * Math.cbrt(TOLERANCE / error));
      wanted = factor < 1 ? h * factor : Math.max(wanted, h * factor);
      if (error > TOLERANCE && h > 1e-9 * (1 + t)) {
        for (let i = 0; i < size; i++) path.y[reservoirs[i]!] = start[i]!;
        continue;
      }
      if (end[size]! < left) {
        left -= end[size]!;
        path.t = arrival;
        for (let i = 0; i < size; i++) start[i] = Math.max(0, end[i]!);
        for (let i = 0; i <= size; i++) k1[i] = k4[i]!;
        continue;
      }

      // Newton's method, kept within a bracket.
      let [low, high, s] = [0, 1, left / end[size]!];
      for (let tries = 0; tries < 50; tries++) {
        const miss = between(size, h, s) - left;
        if (Math.abs(miss) < 1e-7) break;
        if (miss < 0) low = s;
        else high = s;
        const next = s - (miss * 1e-6) / (between(size, h, s + 1e-6) - left - miss);
        s = next > low && next < high ? next : (low + high) / 2;
      }
      for (let i = 0; i < size; i++) path.y[reservoirs[i]!] = Math.max(0, between(i, h, s));
      path.t = Math.min(arrival, t + s * h);
      const channel = path.choose(rates, path.evaluate(path.t, path.y, rates), open);
      if (channel >= 0) path.move(channel, Math.sign(rates[channel]!));
      path.observe();
      left = -Math.log(random());
      fresh = true;
    }
  };
}

export function createExact(path: Path): Advance {
  return path.network.drifts ? drifting(path) : direct(path);
}
