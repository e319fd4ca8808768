export const scoreText = (score: number | null): string => score?.toLocaleString('en') ?? '–';
