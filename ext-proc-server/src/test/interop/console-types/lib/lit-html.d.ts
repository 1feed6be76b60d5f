// The admin port serves this module out of a WebJar. Its types come from the same release on npm.
export * from "lit-html";
