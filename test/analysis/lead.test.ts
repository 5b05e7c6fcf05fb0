import { expect, test } from "vitest";
import { leadsOf } from "../../server/analysis/lead.js";
import type { Rule } from "../../server/rules/rule.js";
import type { Finding, Status } from "../../server/study/types.js";

const owls: Rule<unknown> = {
  checks: { owls: { title: "Owls" }, nest: { title: "Nest", isNoLimit: true } },
  findings: () => [],
};
const leading = (status: Status): Rule<unknown> => ({
  checks: { bats: { title: "Bats" } },
  findings: () => [],
  lead: () => [{ check: "bats", title: "Bats", rule: "99.2", status, text: "some" }],
});
const finding = (status: Status, more: Partial<Finding> = {}): Finding => ({
  rule: "99.1",
  check: "owls",
  station: "a",
  status,
  message: "Hoot.",
  ...more,
});
const power = (value: number) => ({ value, limit: -10, unit: "dBW", marginDb: -10 - value });

test.each<[Finding[], string | undefined]>([
  [[finding("fail", power(-8.5)), finding("pass", power(-11))], "−8.50 dBW for a, 1.50 dB over the limit"],
  [[finding("fail", power(-9.999))], "−10.00 dBW for a, less than 0.01 dB over the limit"],
  [[finding("fail", { value: 4, limit: 5, unit: "°" })], "4.00° for a, against a limit of 5.00°"],
  [[finding("notify", { value: 12, unit: "km", place: "Barn" })], "12.00 km from Barn"],
  [[finding("coordinate"), finding("coordinate", { station: "b" })], "due for a and b"],
  [
    [finding("pass", power(-30)), finding("pass", { ...power(-11), place: "Barn", marginal: true })],
    "−11.00 dBW at Barn, 1.00 dB under the limit, marginal",
  ],
  [
    [finding("pass", power(-5)), finding("pass", { ...power(-10), check: "nest" }), finding("pass", power(-30))],
    "−30.00 dBW for a, 20.00 dB under the limit",
  ],
  [[finding("unknown", power(-40)), finding("pass", power(-30))], "not settled for a"],
  [[finding("pass")], undefined],
  [[finding("not-applicable", power(-30))], undefined],
  [[], undefined],
])("a rule with no lead of its own gets one: case %#", (findings, text) => {
  expect(leadsOf([owls], findings).map((lead) => lead.text)).toEqual(text ? [text] : []);
});

test.each<[Status, Status, string[]]>([
  ["pass", "unknown", ["Owls", "Bats"]],
  ["coordinate", "fail", ["Owls", "Bats"]],
  ["fail", "fail", ["Bats", "Owls"]],
  ["fail", "unknown", ["Bats"]],
  ["pass", "pass", ["Bats"]],
])("beside a rule's own lead of %s, a finding of %s gives %j", (own, other, titles) => {
  const findings = [finding(own, { check: "bats" }), finding(other, power(other === "fail" ? -5 : -15))];
  expect(leadsOf([leading(own), owls], findings).map(({ title }) => title)).toEqual(titles);
});
