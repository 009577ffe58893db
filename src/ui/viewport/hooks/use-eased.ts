import { useEffect, useMemo, useState } from 'react';

const DURATION_MILLISECONDS = 320;

interface Flight<Value> {
  readonly from: Value;
  readonly to: Value;
  /** From 0 to 1. */
  readonly elapsed: number;
}

/**
 * Follows `goal` smoothly, or at once when not `animated`. The flight runs by the clock, so a slow machine
 * shows fewer steps and takes no longer.
 */
export function useEased<Value>(
  goal: Value,
  between: (from: Value, to: Value, share: number) => Value,
  animated: boolean,
): Value {
  const [flight, setFlight] = useState<Flight<Value>>({ from: goal, to: goal, elapsed: 1 });
  const shown = useMemo(() => {
    const { from, to, elapsed } = flight;
    return elapsed === 1 ? to : between(from, to, elapsed * elapsed * (3 - 2 * elapsed));
  }, [flight, between]);

  if (flight.to !== goal) {
    const atOnce = !animated || matchMedia('(prefers-reduced-motion: reduce)').matches;
    setFlight({ from: shown, to: goal, elapsed: atOnce ? 1 : 0 });
  }

  const destination = flight.elapsed < 1 ? flight.to : null;
  useEffect(() => {
    if (destination === null) return;
    const start = performance.now();
    let request = requestAnimationFrame(function step(): void {
      const elapsed = Math.min(1, (performance.now() - start) / DURATION_MILLISECONDS);
      setFlight((current) => (current.to === destination ? { ...current, elapsed } : current));
      if (elapsed < 1) request = requestAnimationFrame(step);
    });
    return () => cancelAnimationFrame(request);
  }, [destination]);
  return shown;
}
