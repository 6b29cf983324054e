/* The submappers whose RAM differs from their mapper's row in boards.inc:
 * mapper, submapper, bytes of PRG-RAM, of CHR-RAM without CHR-ROM, and of CHR-RAM beside CHR-ROM.
 * From the NESdev wiki's mapper pages. */
{12, 1, 8192, 32768, 32768},
{52, 13, 8192, 8192, 8192},
{52, 14, 8192, 8192, 8192},
{83, 2, 32768, 8192, 0},
{176, 2, 32768, 8192, 8192},
{177, 1, 8192, 16384, 0},
{270, 0, 8192, 8192, 0},
{270, 2, 8192, 8192, 0},
