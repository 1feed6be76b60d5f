package dev.sluice.trail;

import java.util.List;

/** Lines that this process wrote, with the marks of the decisions among them. */
record Run(String file, long from, long to, List<Marks> marks) {}
