export { ndnsimTracers } from './ndnsim-tracers.js';
export { chooseLinks, pcapCapture, type LinkChoice } from './pcap.js';
