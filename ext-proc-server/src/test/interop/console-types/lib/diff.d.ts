// The admin port serves this module out of a WebJar. Its types come from @types/diff.
export * from "diff";
