/** For accounts that tests make in passing. The real cost takes a quarter of a second for each password. */
export const CHEAP_PASSWORDS = { N: 16, r: 1, p: 1 };
