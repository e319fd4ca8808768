import { useEffect, useState } from 'react';

/** Follows `value` once it has stopped changing. Values are compared as JSON. */
export function useDebounced<Value>(value: Value, delayMs = 300): Value {
  const json = JSON.stringify([value]);
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delayMs);
    return () => clearTimeout(timer);
  }, [json, delayMs]);
  return settled;
}
