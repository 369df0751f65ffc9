// RuleTester lints each case under the name of this file.
export {};
