// Pyodide fetches its own files. It tells nothing of its progress, and waits for ever if that goes wrong.

/**
 * From now on, each of this worker's downloads is counted, and no failure goes unheard.
 * @param {(bytes: number) => void} count Hears the total so far.
 * @param {(error: unknown) => void} fail
 */
export function watchDownloads(count, fail) {
  const { fetch } = globalThis;
  let bytes = 0;

  /** @param {string} url */
  async function download(url) {
    const response = await fetch(url);
    if (!response.ok || !response.body) {
      throw new Error(`status ${response.status}`);
    }
    const counter = new WritableStream({
      write(chunk) {
        bytes += chunk.length;
        count(bytes);
      }
    });
    response.clone().body?.pipeTo(counter).catch(fail);
    return response;
  }

  globalThis.fetch = async url => {
    try {
      return await download(String(url));
    } catch {
      const error = new Error(`${url} could not be fetched`);
      fail(error);
      throw error;
    }
  };

  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    try {
      const response = await source;
      // Not every host knows the type, and streaming insists on it.
      if (response.headers.get('Content-Type') !== 'application/wasm') {
        return await WebAssembly.instantiate(await response.arrayBuffer(), imports);
      }
      return await instantiateStreaming(response, imports);
    } catch (error) {
      fail(error);
      throw error;
    }
  };
}
