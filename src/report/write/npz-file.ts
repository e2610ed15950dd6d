// NumPy's .npz: a zip of .npy files, none of which needs pickle.
import { zipSync } from "fflate";

/** Numbers with the last index running fastest, or a list of strings. */
export type NumpyArray =
  { readonly shape: readonly number[]; readonly re: Float64Array; readonly im?: Float64Array } | readonly string[];

/** Format 1.0: the magic, the length of the header, and the header, padded so that the data is aligned. */
function npy(type: string, shape: readonly number[], byteLength: number, fill: (data: DataView) => void): Uint8Array {
  const text = `{'descr': '<${type}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join(" ")}), }`;
  const start = 64 * Math.ceil((text.length + 11) / 64);
  const bytes = new Uint8Array(start + byteLength);
  bytes.set(Array.from(`\x93NUMPY\x01\0\0\0${text.padEnd(start - 11)}\n`, (c) => c.charCodeAt(0)));
  new DataView(bytes.buffer).setUint16(8, start - 10, true);
  fill(new DataView(bytes.buffer, start));
  return bytes;
}

function encoded(array: NumpyArray): Uint8Array {
  if ("re" in array) {
    const { shape, re, im } = array;
    const step = im ? 16 : 8;
    return npy(im ? "c16" : "f8", shape, step * re.length, (data) => {
      for (let k = 0; k < re.length; k++) {
        data.setFloat64(step * k, re[k], true);
        if (im) data.setFloat64(step * k + 8, im[k], true);
      }
    });
  }
  const points = array.map((text) => Array.from(text, (c) => c.codePointAt(0) as number));
  const width = points.reduce((most, { length }) => Math.max(most, length), 1);
  return npy(`U${width}`, [array.length], 4 * width * array.length, (data) => {
    for (const [k, text] of points.entries())
      for (const [j, point] of text.entries()) data.setUint32(4 * (k * width + j), point, true);
  });
}

/** The date is fixed, so that one model always gives the same bytes. */
export function npzFile(arrays: Readonly<Record<string, NumpyArray>>): Uint8Array {
  const files = Object.entries(arrays).map(([name, array]) => [`${name}.npy`, encoded(array)]);
  return zipSync(Object.fromEntries(files), { level: 1, mtime: new Date(1980, 0, 2) });
}
