import { bufferCount, catchError, concat, connect, map, merge, of, range, throwError, toArray } from "./src/index.ts";

concat(range(1, 20), throwError(() => new Error("end")))
  .pipe(
    catchError((error: Error) => of(error.message.length)),
    connect((shared) => merge(shared, shared.pipe(map((n) => -n)))),
    bufferCount(5),
    toArray(),
  )
  .subscribe((all) => console.log(JSON.stringify(all)));
