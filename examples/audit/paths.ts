import { stat } from "node:fs/promises";

const statOf = (path: string) => stat(path).catch(() => undefined);

export const isDirectory = async (path: string) => (await statOf(path))?.isDirectory() === true;

export const isFile = async (path: string) => (await statOf(path))?.isFile() === true;
