/* Random plants and cells with every kind of job: tasks, traits, sporadic and hidden events. */
#ifndef TESTS_SUPPORT_RANDOM_JOB_H
#define TESTS_SUPPORT_RANDOM_JOB_H

#include "support/compiled.h"

/* Gives a context, a plant that carries its tasks and traits, and perhaps a goal. */
struct compiled random_job(uint64_t seed);

/* Builds the product, without the tasks whose bits are in `dropped`. */
void job_build(struct compiled *job, uint32_t dropped);

/* As a teardown, prints the latest job if a test has failed on it. */
int job_report(void **state);
#define JOBS_TEST(test) cmocka_unit_test_teardown(test, job_report)

/* Frees a job that has passed. */
void job_free(struct compiled *job);

#endif
