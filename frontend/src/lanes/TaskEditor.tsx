export { default } from "../skills/SkillEditor";
