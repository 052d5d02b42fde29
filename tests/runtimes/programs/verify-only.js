// A page that checks everything and makes nothing.
import { verifyMember } from '@x/frontier/private';
import { verifySignature } from '@x/kts/iota';
import { verify as verifyLms } from '@x/kts/lms';
import { verify as verifyMss } from '@x/mss';
import { verify as verifyFalcon } from '@x/mss/falcon';
import { verify } from '@x/tree';

globalThis.verifiers = [verifyMember, verifySignature, verifyLms, verifyMss, verifyFalcon, verify];
