declare module "fs-native-extensions" {
  /** Takes the system's exclusive lock on an open file, unless it is held. Closing the file releases it. */
  export function tryLock(fd: number): boolean;
}
