"""Registers the second cloud to the first as Open3D's tutorials do, and prints the seconds and the pose as JSON.

FPFH descriptors and RANSAC find the pose, and point-to-plane ICP refines it at three resolutions. The time leaves
out the start of Python and the import of Open3D.
"""

import json
import sys
import time

import numpy
import open3d

pipeline = open3d.pipelines.registration
Neighbourhood = open3d.geometry.KDTreeSearchParamHybrid

VOXELS_ACROSS_THE_SITE = 60


def with_normals(cloud, size):
    thinned = cloud.voxel_down_sample(size)
    thinned.estimate_normals(Neighbourhood(radius=2 * size, max_nn=30))
    return thinned


def coarse_pose(clouds, size):
    thinned = [with_normals(cloud, size) for cloud in clouds]
    descriptors = [pipeline.compute_fpfh_feature(cloud, Neighbourhood(radius=5 * size, max_nn=100)) for cloud in thinned]
    return pipeline.registration_ransac_based_on_feature_matching(
        *thinned,
        *descriptors,
        mutual_filter=True,
        max_correspondence_distance=1.5 * size,
        checkers=[
            pipeline.CorrespondenceCheckerBasedOnEdgeLength(),
            pipeline.CorrespondenceCheckerBasedOnDistance(1.5 * size),
        ],
    ).transformation


started = time.perf_counter()
target, source = map(open3d.io.read_point_cloud, sys.argv[1:3])
low, high = numpy.quantile(numpy.asarray(target.points)[::50], [0.05, 0.95], axis=0)
size = numpy.linalg.norm(high - low) / VOXELS_ACROSS_THE_SITE
pose = coarse_pose([source, target], size)
for level in range(3):
    fine = size / 2**level
    pose = pipeline.registration_icp(
        with_normals(source, fine), with_normals(target, fine), fine, pose, pipeline.TransformationEstimationPointToPlane()
    ).transformation
print(json.dumps({"seconds": time.perf_counter() - started, "pose": pose.tolist()}))
