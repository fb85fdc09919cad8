import { InputError, JobError } from "@galmodes/models";

const BAD_PATHS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "a file of that name is in the way",
  EISDIR: "it is a folder",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
};

const FULL_DISKS: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** A failure of the file system in plain words: `fileFailure(error, "write out/result.json")`. */
export function fileFailure(error: unknown, attempt: string): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  if (code in BAD_PATHS) return new InputError(`Cannot ${attempt}: ${BAD_PATHS[code]}.`, { cause: error });
  return new JobError(`Cannot ${attempt}: ${FULL_DISKS[code] ?? `the system reports ${code}`}.`, { cause: error });
}
