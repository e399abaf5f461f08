// `icnlab/testkit`
export * from '@icnlab/testkit';
