package bytecode

// Uncompressed is MarshalBinary without the compression, whose output may change from release to release.
// So its hash identifies the image for good. The image must be one that Verify accepts.
func (image *Image) Uncompressed() []byte {
	contents := encodeContents(image)
	return seal(image.format(), plain, len(contents), contents)
}
