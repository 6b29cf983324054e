/** Makes a sentence of one of the engine's messages, with its fields named as the page names them. */
export function sentence(message: string): string {
  const text = message
    .replace(/\b(prg|chr)_(rom|ram|nvram)\b/g, (name) => name.toUpperCase().replace("_", "-"))
    .replace(/\b(\w+)=(?=\w)/g, "$1 ");
  // A message may start with a name whose case matters, such as iNES.
  const capital = text.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase());
  return /[.?!]$/.test(capital) ? capital : `${capital}.`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? noun : plural}`;
}

export function hex(number: number, digits: number): string {
  return number.toString(16).toUpperCase().padStart(digits, "0");
}

export function roughSize(bytes: number): string {
  if (bytes < 1024) return count(bytes, "byte");
  const kib = Math.round(bytes / 1024);
  return kib < 1024 ? `${kib} KiB` : `${(kib / 1024).toFixed(1)} MiB`;
}
