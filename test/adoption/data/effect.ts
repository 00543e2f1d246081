import * as BigDecimal from "./src/BigDecimal.ts";
import * as Effect from "./src/Effect.ts";
import * as Schema from "./src/Schema.ts";
import * as Stream from "./src/Stream.ts";

const rounded = ["1.255", "-2.5", "120e-2"].map((text) =>
  BigDecimal.format(BigDecimal.round(BigDecimal.fromStringUnsafe(text), { scale: 1, mode: "half-even" })),
);
const stream = Stream.range(1, 20).pipe(
  Stream.map((n, index) => n * index),
  Stream.filter((n) => n % 3 !== 1),
  Stream.flatMap((n) => Stream.make(n, -n)),
  Stream.mapEffect((n) => Effect.succeed(n + 1), { concurrency: 2 }),
  Stream.concat(Stream.fail("end")),
  Stream.catch(() => Stream.make(0)),
  Stream.grouped(7),
);
const User = Schema.Struct({ name: Schema.Trim, ages: Schema.Array(Schema.NumberFromString) });
const users = [{ name: " Ada ", ages: ["36"] }, { name: 1 }].map((it) => String(Schema.decodeUnknownExit(User)(it)));
console.log(JSON.stringify([rounded, await Effect.runPromise(Stream.runCollect(stream)), users]));
