package dev.sluice.server;

/** Shortens oversized results. */
final class ShortenFeature implements Feature {}
