import type { TableProfile } from "../../../src/table/profile";
import type { Question } from "../question/question";

export interface FormProps {
  question: Question;
  table: TableProfile;
  onChange(question: Question): void;
}
