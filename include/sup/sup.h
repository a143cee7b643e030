/**
 * @file
 * All of libsup.
 */
#ifndef SUP_SUP_H
#define SUP_SUP_H

#include <sup/buffer.h>
#include <sup/ctx.h>
#include <sup/des.h>
#include <sup/draw.h>
#include <sup/explain.h>
#include <sup/image.h>
#include <sup/online.h>
#include <sup/problem.h>
#include <sup/product.h>
#include <sup/scan.h>
#include <sup/sim.h>
#include <sup/spec.h>
#include <sup/st.h>
#include <sup/variables.h>
#include <sup/wiring.h>

#endif
