// Live sliders and progress, as a client of the ipywidgets protocol sees them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Session } from "../../../src/kernel/session.js";
import { SLIDER_FRAME_MIME, SLIDER_MIME } from "../../../src/notebook/protocol.js";
import { code, folderWith } from "../fixtures.js";
import { sharedKernel } from "./frontend.js";

const VIEW_MIME = "application/vnd.jupyter.widget-view+json";
const kernel = sharedKernel();

const sliderCell = (body = "", title = "Root") => `import { slider } from "steklov/notebook";
let draws = 0;
slider({ title: "${title}", parameters: { t: { min: 0, max: 4, value: 1 } }, presets: { exact: { t: Math.SQRT2 } } }, ({ t }) => {
  draws++; ${body}
  return "t is " + t;
});`;

const ofType = (messages, wanted) => messages.filter(({ type }) => type === wanted).map(({ content }) => content);
const openComms = async () =>
  Object.keys((await kernel.request("comm_info_request", { target_name: "jupyter.widget" })).reply.comms);

async function show(cell = sliderCell(), metadata: object = { cellId: "usual" }) {
  const { published } = await kernel.execute(cell, { metadata });
  const opened = ofType(published, "comm_open");
  const id = (name) => opened.find(({ data }) => data.state._model_name === `${name}Model`).comm_id;
  const tell = (name, data) => kernel.send("comm_msg", { comm_id: id(name), data });
  const move = (name, value) => tell(name, { method: "update", state: { value }, buffer_paths: [] });
  /** What the kernel changed because of a message, by the name of the model. */
  const changes = async (message) => {
    const updates = ofType((await kernel.settled(message, false)).published, "comm_msg");
    const named = (comm) => opened.find(({ comm_id }) => comm_id === comm).data.state._model_name.replace("Model", "");
    return Object.fromEntries(
      updates.filter(({ data }) => data.method === "update").map(({ comm_id, data }) => [named(comm_id), data.state]),
    );
  };
  return { published, ids: opened.map(({ comm_id }) => comm_id), id, tell, move, changes };
}

const drawn = (t) => ({
  outputs: [
    { output_type: "display_data", data: expect.objectContaining({ "text/plain": `t is ${t}` }), metadata: {} },
  ],
});

test("a slider is shown as widgets, and then as the frames that stand in for them", async () => {
  const { published, id } = await show();
  const [view, caption, ...frames] = ofType(published, "display_data").map(({ data }) => data);
  expect(view[VIEW_MIME]).toEqual({ version_major: 2, version_minor: 0, model_id: id("VBox") });
  expect(caption[SLIDER_MIME].title).toBe("Root");
  expect(caption["text/plain"]).toContain("To make this slider live");
  expect(frames.map((frame) => frame[SLIDER_FRAME_MIME].preset)).toEqual([null, "exact", "exact"]);
  expect(published[0]).toMatchObject({ type: "comm_open", metadata: { version: "2.1.0" } });
});

test("the handle, the number box and the presets move each other and the drawing", async () => {
  const { tell, move, changes } = await show();
  expect(await changes(move("FloatSlider", 2))).toEqual({ BoundedFloatText: { value: 2 }, Output: drawn(2) });
  expect(await changes(move("BoundedFloatText", 0.12345))).toEqual({
    FloatSlider: { value: 0.12345 },
    Output: drawn(0.12345),
  });
  const exact = { value: Math.SQRT2 };
  expect(await changes(tell("Button", { method: "custom", content: { event: "click" } }))).toEqual({
    FloatSlider: exact,
    BoundedFloatText: exact,
    Output: drawn(Math.SQRT2),
  });
});

test("exact values survive the handle's reports that it has snapped to a step, even late ones", async () => {
  const { move, changes } = await show();
  for (const typed of [0.123, 2.718]) await changes(move("BoundedFloatText", typed));
  for (const snapped of [0.12, 2.7200000000000006]) expect(await changes(move("FloatSlider", snapped))).toEqual({});
  expect((await changes(move("FloatSlider", 2.7300000000000004))).Output).toEqual(drawn(2.73));
});

test("a value that is out of range is clamped, and one that is no number is put back", async () => {
  const { move, changes } = await show();
  expect(await changes(move("BoundedFloatText", 9))).toMatchObject({
    BoundedFloatText: { value: 4 },
    Output: drawn(4),
  });
  expect(await changes(move("BoundedFloatText", null))).toEqual({ BoundedFloatText: { value: 4 } });
});

test("a drawing's error and what it prints appear in its place, and the next move draws again", async () => {
  const { move, changes } = await show(
    sliderCell('if (t === 3) { console.log("three"); throw new RangeError("far"); }'),
  );
  expect((await changes(move("FloatSlider", 3))).Output.outputs).toMatchObject([
    { output_type: "stream", text: "three\n" },
    { output_type: "error", ename: "RangeError", traceback: ["RangeError: far", expect.stringContaining("line 4")] },
  ]);
  expect((await changes(move("FloatSlider", 2))).Output).toEqual(drawn(2));
});

test("a drawing can be interrupted, and the moves that came during it are drawn once, at the newest", async () => {
  const gate = 'import { writeFileSync } from "node:fs";';
  const { move, changes } = await show(gate + sliderCell('if (t === 3) { writeFileSync("began", ""); while (true); }'));
  move("FloatSlider", 3);
  await kernel.until(() => existsSync(join(kernel.folder, "began")));
  const moves = [0.1, 0.2, 0.3, 0.4].map((t) => move("FloatSlider", t));
  // On the same socket, this cannot overtake the moves.
  await kernel.request("interrupt_request");
  const drawings = (await Promise.all(moves.map(changes))).flatMap(({ Output }) => Output ?? []);
  expect(drawings).toEqual([drawn(0.4)]);
});

test("a page that was reloaded gets the present state, in either of the protocol's ways", async () => {
  const { id, ids, tell, move, changes } = await show();
  await changes(move("FloatSlider", 2));
  expect(await openComms()).toEqual(expect.arrayContaining(ids));
  expect((await changes(tell("FloatSlider", { method: "request_state" }))).FloatSlider).toMatchObject({
    value: 2,
    max: 4,
  });

  await kernel.request("comm_open", { comm_id: "c", target_name: "jupyter.widget.control", data: {} });
  const [{ content }] = (await kernel.request("comm_msg", { comm_id: "c", data: { method: "request_states" } }))
    .published;
  expect(content.data.states[id("Output")]).toMatchObject({ model_name: "OutputModel", state: drawn(2) });
});

test.each([
  ["its cell is run again", { cellId: "a" }, "1", { cellId: "a" }],
  ["its cell is run again and fails", { cellId: "a" }, "(", { cellId: "a" }],
  ["its cell is deleted", { cellId: "a" }, "1", { cellId: "b", deletedCells: ["a"] }],
  ["its cell is run again under a new id", { cellId: "a" }, sliderCell("", "Freed"), { cellId: "new" }],
  ["it is made again by a client without cell ids", {}, sliderCell("// edited", "Freed"), {}],
])("a slider's models are freed when %s", async (_, first, cell, second) => {
  const other = await show(sliderCell("", "Other"), { cellId: "other" });
  const { ids } = await show(sliderCell("", "Freed"), first);
  const closed = ofType((await kernel.execute(cell, { metadata: second })).published, "comm_close");
  expect(closed.map(({ comm_id }) => comm_id).sort()).toEqual(ids.sort());
  const open = await openComms();
  expect(open.filter((comm) => ids.includes(comm))).toEqual([]);
  expect(open).toEqual(expect.arrayContaining(other.ids));
});

const SLOW = `import { repeat } from "steklov/notebook";
repeat("Waiting", 8, () => { for (const end = Date.now() + 120; Date.now() < end; ); }).length`;

test("long work shows its progress in one output, which is emptied at the end", async () => {
  const [first, ...updates] = (await kernel.execute(SLOW)).published;
  expect(updates.pop().content.data).toEqual({ "text/plain": "8" });
  expect([first.type, first.content.data["text/plain"]]).toEqual([
    "display_data",
    expect.stringMatching(/Waiting: \d of 8/),
  ]);
  for (const update of updates)
    expect(update).toMatchObject({ type: "update_display_data", content: { transient: first.content.transient } });
  expect(updates.at(-1).content.data).toEqual({});
});

test("under steklov run there are frames and the line, and neither widgets nor progress", async () => {
  const session = new Session(folderWith(), 120);
  const cell = code(sliderCell() + SLOW);
  await session.run(cell).finally(() => session.stop());
  expect(cell.outputs.map(({ data }) => data["text/plain"])).toEqual([
    expect.stringMatching(/^Root \(t = 1\)\nTo make this slider live.*$/),
    "t is 1",
    "exact (t = 1.41421)",
    `t is ${Math.SQRT2}`,
    "8",
  ]);
});
