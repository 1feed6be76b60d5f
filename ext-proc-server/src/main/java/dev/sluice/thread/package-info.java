/** Threads that do not keep the process alive. */
@NullMarked
package dev.sluice.thread;

import org.jspecify.annotations.NullMarked;
