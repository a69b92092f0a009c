// Files into and out of the page.

export function download(name: string, content: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadSvg(name: string, figure: Element): void {
  const svg = figure.querySelector("svg");
  if (svg) download(name, new XMLSerializer().serializeToString(svg));
}

/** The files that an input or a drop brings, each cut off at `most` bytes. */
export function readFiles(event: Event, most: number): Promise<[name: string, bytes: Uint8Array][]> {
  const input = event.target instanceof HTMLInputElement ? event.target : undefined;
  const files = [...((event instanceof DragEvent ? event.dataTransfer?.files : input?.files) ?? [])];
  if (files.length > 0) event.preventDefault();
  // Otherwise the same file could not be opened twice.
  if (input?.type === "file") input.value = "";
  return Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.slice(0, most).arrayBuffer())]));
}

export function copy(text: string): void {
  // Plain HTTP has no clipboard API, and a frame may be denied it.
  const byCommand = (): void => {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill, { once: true });
    document.execCommand("copy");
  };
  if (navigator.clipboard) navigator.clipboard.writeText(text).catch(byCommand);
  else byCommand();
}
