;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Measurements for PagingTest. Each function returns a list of integers.

(defconst page-words 512)
(defconst megabyte-words 131072)

(defmacro counting (meters &body body)
  "How far each of some meters advances during the body."
  `(let ((before (mapcar #'read-meter ',meters)))
     ,@body
     (mapcar #'(lambda (meter old) (- (read-meter meter) old)) ',meters before)))

(defun sweep (array)
  (loop for index below (array-length array) by page-words count (aref array index)))

(defun probe (array)
  "Reads the same scattered elements every time."
  (loop repeat 3000
        for seed = 1 then (\ (* seed 48271) 2147483647)
        count (aref array (\ seed (array-length array)))))

(defun predicted-and-actual-faults (small &rest larger)
  "Predicts, in a memory of SMALL megabytes, the faults in each larger one, and then tries them."
  (let ((array (make-array (* 8 megabyte-words))))
    (flet ((prepare (size) (set-memory-size (* size megabyte-words)) (sweep array))
           (predict (size) (si:predicted-faults (* size megabyte-words))))
      (prepare small)
      (let* ((before (mapcar #'predict larger))
             (after (progn (probe array) (mapcar #'predict larger))))
        (loop for size in larger for old in before for new in after
              do (prepare size)
              collect (- new old)
              append (counting (sys:%count-disk-page-reads) (probe array)))))))

(defun host-major-faults ()
  (with-open-file (stream "//proc//self//stat")
    (nth 11 (read-from-string (string-append "(" (readline stream) ")")))))

(defvar table)

(defun make-table ()
  (counting (sys:%count-fresh-pages) (setq table (make-array (* 200 page-words) ':initial-value t))))

(defun page-out-table ()
  (counting (sys:%count-disk-page-writes sys:%count-disk-page-write-operations) (sys:page-out-structure table)))

(defun fault-table-in ()
  (let ((host (host-major-faults)))
    (append (counting (sys:%count-disk-page-reads sys:%count-disk-page-read-operations) (sweep table))
            (list (- (host-major-faults) host) (sweep table)))))

(defun prepage-table ()
  (sys:page-out-structure table)
  (counting (sys:%count-disk-page-reads sys:%count-disk-page-read-operations sys:%count-disk-prepages-used)
    (sys:page-in-structure table)
    (sweep table)))

(defun fault-with-a-wired-page ()
  (si:wire-page (aloc table (* 100 page-words)))
  (sys:page-out-structure table)
  (counting (sys:%count-disk-page-reads) (sweep table)))

(defun refused-sizes ()
  (list (loop for size in (list 0 -1 'many 1.5e6 1000 (expt 2 50) (expt 2 70))
              count (null (errset (set-memory-size size) nil)))))
