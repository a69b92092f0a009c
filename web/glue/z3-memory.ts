/** All that Z3 gets: its memory cannot grow. As published it asks for 2 GiB, which phones refuse. */
export const Z3_MEMORY_BYTES: number = 256 << 20;
