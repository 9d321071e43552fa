#define HEIGHT 3
