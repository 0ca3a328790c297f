# write_pack SIDE: a raw image of overlapping spheres with a porosity near 0.4, the same on any
# machine. Pores are the character 0, which is 48.
# shellcheck shell=bash
write_pack() {
    awk -v n="$1" 'function draw() { seed = seed * 16807 % 2147483647; return seed % n }
        BEGIN {
            seed = 1
            for (sphere = 0; sphere < n * n * n / 560; sphere++) {
                x = draw() + n; y = draw() + n; z = draw() + n
                for (k = -5; k <= 5; k++) for (j = -5; j <= 5; j++) for (i = -5; i <= 5; i++)
                    if (i * i + j * j + k * k <= 25)
                        solid[((z + k) % n * n + (y + j) % n) * n + (x + i) % n]
            }
            for (cell = 0; cell < n * n * n; cell++) printf "%d", cell in solid
        }'
}
