import law from '../../data/ppa.json' with { type: 'json' };

/** Every law since 1974 grants only so many funding waivers in any 15 consecutive plan years. */
export class WaiverLimit {
  /** The plan years, counted from the start, in which a waiver was granted. */
  private granted: number[] = [];
  private year = 0;

  constructor(private readonly most: number) {}

  open(): void {
    if (this.granted.length > 0) this.granted = [];
  }

  /** How much of the amount asked for is waived: all of it or none. It must be called once in every year. */
  grant(asked: number): number {
    this.year++;
    if (!(asked > 0)) return 0;
    this.granted = this.granted.filter((year) => this.year - year < law.waiverWindow);
    if (this.granted.length >= this.most) return 0;
    this.granted.push(this.year);
    return asked;
  }
}
