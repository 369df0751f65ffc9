// Each does its work once, and gives the milliseconds that it took.

export async function load({ module }) {
  const start = performance.now();
  await import(module);
  return performance.now() - start;
}

export async function serializeMillion() {
  const { ErrorList, group, serialize } = await import("nonfatal");
  const list = new ErrorList();
  for (let line = 0; line < 1e6; line++) {
    list.subwriter(group(`row ${line}`)).push({ kind: "Missing", line });
  }
  const start = performance.now();
  serialize(list);
  return performance.now() - start;
}
