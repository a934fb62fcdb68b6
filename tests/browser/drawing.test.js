// The automaton editor: its gestures, and that the picture and the text follow each other.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  assertAccessible,
  downloaded,
  drop,
  finish,
  isFirefox,
  PHONE,
  playground,
  press,
  settled,
  shell,
  typeInto,
  write,
} from "./browser.js";

after(finish);

const TEXT = "Regex or automaton";

function draw(t, automaton, options) {
  return playground(t, { view: "automata", texts: { automaton }, options: { "automata.job": "draw" } }, options);
}

function state(page, name) {
  return page.locator(".ground .state").getByText(name, { exact: true });
}

async function centreOf(target) {
  const { x, y, width, height } = await target.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function byMouse(page, ...points) {
  await page.mouse.move(points[0].x, points[0].y);
  await page.mouse.down();
  for (const { x, y } of points.slice(1)) await page.mouse.move(x, y, { steps: 4 });
  await page.mouse.up();
}

async function byFinger(page, ...points) {
  const session = await page.context().newCDPSession(page);
  for (const [at, point] of points.entries()) {
    await session.send("Input.dispatchTouchEvent", {
      type: at === 0 ? "touchStart" : "touchMove",
      touchPoints: [point],
    });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

async function assertAccepts(page, regex) {
  await settled(page);
  write("drawn.txt", await downloaded(page, `Save ${TEXT}`));
  const { status, stdout, stderr } = shell(`frontend equiv --from drawn.txt '${regex}'`);
  assert.equal(status, 0, stdout + stderr);
}

for (const [name, options, gesture] of [
  ["a mouse", {}, byMouse],
  ["a finger", PHONE, byFinger],
]) {
  test(`an automaton is drawn with ${name}`, { skip: isFirefox && gesture === byFinger }, async (t) => {
    const page = await draw(t, "", options);
    await page.locator(".canvas").evaluate((canvas) => canvas.scrollIntoView({ block: "center" }));
    const { x, y } = await page.locator(".canvas").boundingBox();
    const [first, second, below] = [
      { x: x + 80, y: y + 120 },
      { x: x + 240, y: y + 120 },
      { x: x + 240, y: y + 240 },
    ];
    for (const point of [first, second]) await gesture(page, point);
    await state(page, "q1").waitFor();
    await press(page, "Accepting");
    await gesture(page, first, { x: x + 160, y: y + 120 }, second);
    await gesture(page, second, below, second);
    await page.getByLabel("or type").fill("b, e");
    await gesture(page, second, { x: x + 240, y: y + 200 }, below);
    assert.deepEqual(await centreOf(state(page, "q1")).then(({ y }) => Math.round(y - below.y)), 0);
    await assertAccepts(page, "a[be]*");
    await assertAccessible(page, "a drawing");
  });
}

test("an automaton is drawn with the keyboard, and Undo takes a step back", async (t) => {
  const page = await draw(t, "");
  const enter = (name) => page.getByRole("button", { name, exact: true }).press("Enter");
  for (const name of ["Add a state", "Accepting", "Add a state", "Add an edge to"]) await enter(name);
  await page.keyboard.type("|");
  await state(page, "q1").press("Enter");
  await enter("Start");
  await assertAccepts(page, "\\|");

  const before = await centreOf(state(page, "q0"));
  await state(page, "q0").press("ArrowDown");
  assert.equal(Math.round((await centreOf(state(page, "q0"))).y - before.y), 20);
  await page.keyboard.press("Delete");
  assert.equal(await page.locator(".ground button").count(), 1);
  await page.keyboard.press("Control+z");
  await assertAccepts(page, "\\|");
});

test("the picture follows the text, and a text that it cannot show is not written over", async (t) => {
  const page = await draw(t, "# Mine\nstart p\naccept r\np a p\np a q\nq b r\n");
  await page.locator(".running input").fill("aab");
  await settled(page);
  assert.equal(await page.textContent(".running [role=status]"), "Accepted");
  await press(page, "One symbol back");
  assert.deepEqual(await page.locator(".state.live").allTextContents(), ["p", "q"]);

  await state(page, "q").click();
  await press(page, "Accepting");
  await assertAccepts(page, "aa*b?");
  assert.match(await downloaded(page, `Save ${TEXT}`), /^# Mine\n\| state/);
  await press(page, "Undo");
  await assertAccepts(page, "aa*b");

  await typeInto(page, TEXT, "p a q\nq b");
  await press(page, "Add a state");
  assert.match(await page.textContent(".drawing .notice"), /cannot be drawn/);
  assert.equal(await downloaded(page, `Save ${TEXT}`), "p a q\nq b");
});

test("a JFLAP file keeps its positions until it is tidied", async (t) => {
  const states = [
    '<state id="0" name="s"><x>301.0</x><y>212.0</y><initial/></state>',
    '<state id="1" name="t"><x>90.0</x><y>20.0</y><final/></state>',
  ];
  const move = "<transition><from>0</from><to>1</to><read>*</read></transition>";
  const page = await playground(t);
  await drop(page, ".answer", [
    ["m.jff", `<structure><type>fa</type><automaton>${states.join("")}${move}</automaton></structure>`],
  ]);
  const [s, u] = [await centreOf(state(page, "s")), await centreOf(state(page, "t"))];
  assert.deepEqual([s.x - u.x, s.y - u.y].map(Math.round), [211, 192]);

  await state(page, "s").press("ArrowRight");
  const positions = async () =>
    [...(await downloaded(page, "Save JFLAP")).matchAll(/<[xy]>(\d+)/g)].map(([, it]) => Number(it));
  assert.deepEqual(await positions(), [321, 212, 90, 20]);
  await press(page, "Tidy");
  const [sx, , tx] = await positions();
  assert.ok(sx < tx);
  await assertAccepts(page, "\\*");
});
