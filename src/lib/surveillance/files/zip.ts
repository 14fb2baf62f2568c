// Measures what a zip file inflates to without inflating it, since the sizes that it declares may be false.
// The stream format is RFC 1951.

interface Huffman {
  counts: Uint16Array;
  symbols: number[];
}

const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

function huffman(lengths: number[]): Huffman {
  const counts = new Uint16Array(16);
  for (const length of lengths) counts[length]!++;
  const symbols = [...lengths.keys()].filter((symbol) => lengths[symbol]! > 0);
  return { counts, symbols: symbols.sort((a, b) => lengths[a]! - lengths[b]!) };
}

const FIXED: [Huffman, Huffman] = [
  huffman(Array.from({ length: 288 }, (_, i) => (i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8))),
  huffman(Array<number>(30).fill(5)),
];

class Bits {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(count: number): number {
    if (this.position + count > this.bytes.length * 8) throw new RangeError("The stream ends early");
    let value = 0;
    for (let i = 0; i < count; i++, this.position++) {
      value |= ((this.bytes[this.position >> 3]! >> (this.position & 7)) & 1) << i;
    }
    return value;
  }

  symbol({ counts, symbols }: Huffman): number {
    for (let length = 1, code = 0, index = 0; length < 16; length++) {
      code = code * 2 + this.take(1);
      if (code < counts[length]!) return symbols[index + code]!;
      code -= counts[length]!;
      index += counts[length]!;
    }
    throw new RangeError("Unknown code");
  }
}

function dynamicCodes(bits: Bits): [Huffman, Huffman] {
  const [literals, distances, given] = [bits.take(5) + 257, bits.take(5) + 1, bits.take(4) + 4];
  const codeLengths = Array<number>(19).fill(0);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, given)) codeLengths[symbol] = bits.take(3);
  const code = huffman(codeLengths);
  const lengths: number[] = [];
  while (lengths.length < literals + distances) {
    const symbol = bits.symbol(code);
    const times =
      symbol < 16 ? 1 : symbol === 16 ? 3 + bits.take(2) : symbol === 17 ? 3 + bits.take(3) : 11 + bits.take(7);
    lengths.push(...Array<number>(times).fill(symbol < 16 ? symbol : symbol === 16 ? (lengths.at(-1) ?? 0) : 0));
  }
  return [huffman(lengths.slice(0, literals)), huffman(lengths.slice(literals))];
}

function inflatedSize(bits: Bits, limit: number): number {
  let size = 0;
  for (let last = 0; !last && size <= limit;) {
    last = bits.take(1);
    const type = bits.take(2);
    if (type === 3) throw new RangeError("Unknown block");
    if (type === 0) {
      bits.take(-bits.position & 7);
      const length = bits.take(16);
      bits.position += 16 + length * 8;
      size += length;
      continue;
    }
    const [literals, distances] = type === 1 ? FIXED : dynamicCodes(bits);
    for (let symbol; size <= limit && (symbol = bits.symbol(literals)) !== 256;) {
      if (symbol < 256) {
        size++;
        continue;
      }
      const [rank, extra] = [symbol - 257, ((symbol - 257) >> 2) - 1];
      size += rank < 8 ? rank + 3 : rank === 28 ? 258 : 3 + ((4 + (rank & 3)) << extra) + bits.take(extra);
      bits.take(Math.max(0, (bits.symbol(distances) >> 1) - 1));
    }
  }
  return size;
}

/** Stops counting once past `limit`. Throws a RangeError for a damaged file. */
export function unzippedSize(bytes: Uint8Array, limit: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  // A size of all ones stands for one kept in a zip64 field.
  const declared = (at: number): number => (long(at) === 0xffffffff ? 0 : long(at));
  let end = bytes.length - 4;
  while (long(end) !== 0x06054b50) end--;
  let size = 0;
  for (let left = short(end + 8), entry = long(end + 16); left > 0 && size <= limit; left--) {
    const local = long(entry + 42);
    const bits = new Bits(bytes.subarray(local + 30 + short(local + 26) + short(local + 28)));
    const real = short(local + 8) === 8 ? inflatedSize(bits, limit - size) : declared(local + 18);
    size += Math.max(real, bits.position >> 3, declared(entry + 24), declared(local + 22));
    entry += 46 + short(entry + 28) + short(entry + 30) + short(entry + 32);
  }
  return size;
}
