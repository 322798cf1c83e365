import { checkDesign } from '@shared/check/check';
import { planPcis } from '@shared/pci/plan';
import { cellRelations } from '@shared/pci/relations';

export const REVIEW_TASKS = { checkDesign, cellRelations, planPcis };

export type ReviewTasks = typeof REVIEW_TASKS;

export interface ReviewRequest<Name extends keyof ReviewTasks = keyof ReviewTasks> {
  name: Name;
  inputs: Parameters<ReviewTasks[Name]>;
}
