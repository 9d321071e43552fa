#ifndef SIZES_H
#define SIZES_H
#include "height.h"
#define WIDTH 8
#define AREA (WIDTH * HEIGHT)

included :: Int
included = AREA + 1
#endif
