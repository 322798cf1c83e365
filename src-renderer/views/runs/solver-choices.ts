export const ORDERS = [
  ['gauss-seidel', 'Gauss-Seidel'],
  ['jacobi', 'Jacobi'],
] as const;
export const STEP_RULES = [
  ['armijo', 'Armijo'],
  ['fixed', 'Fixed'],
] as const;
