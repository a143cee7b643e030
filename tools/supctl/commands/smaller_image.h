#ifndef SUPCTL_SMALLER_IMAGE_H
#define SUPCTL_SMALLER_IMAGE_H

#include "commands/job.h"

/* If the job's image is a large table, tries for a diagram image, and says so if far smaller. */
void note_smaller_image(const struct job *job, uint32_t flags);

#endif
