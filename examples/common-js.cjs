// Needs neither `using` nor a compiler, and runs on Node 16: node examples/common-js.cjs
const { ErrorSentinel, format, group, scoped } = require("nonfatal");

function parsePorts(texts, errors) {
  return texts.flatMap((text) => {
    if (/^\d+$/.test(text) && Number(text) <= 65535) return [Number(text)];
    errors.push(`${JSON.stringify(text)} is not a port`);
    return [];
  });
}

// `scoped` does what `using` does: this throws if the callback forgets to handle the errors.
scoped(new ErrorSentinel(), (errors) => {
  const web = scoped(errors.subwriter(group("web")), (child) => parsePorts(["80", "http"], child));

  const child = errors.subwriter(group("database"));
  try {
    console.log("ports:", [...web, ...parsePorts(["5432", "99999"], child)].join(", "));
  } finally {
    child.finish();
  }

  errors.handle((all) => console.log(format(all)));
});
