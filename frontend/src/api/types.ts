import type { components } from "./schema.gen";

type Schemas = components["schemas"];

export type Check = Schemas["Check"];
export type Problem = Schemas["Problem"];
export type PromptShown = Schemas["PromptShown"];
export type RealRobot = Schemas["RealRobot"];
export type Run = Schemas["Run"];
export type RunResult = Schemas["RunResult"];
export type Scene = Schemas["Scene"];
export type Shape = Schemas["Scene"]["bodies"][number]["shapes"][number];
export type Truth = Schemas["Truth"];
export type Worker = Schemas["Worker"];
export type PoseNumbers = Shape["pose"];
export type Message = Schemas["Message"];
