export const ORDERS = { 'gauss-seidel': 'Gauss-Seidel', jacobi: 'Jacobi' };
export const STEP_RULES = { armijo: 'Armijo', fixed: 'Fixed' };
