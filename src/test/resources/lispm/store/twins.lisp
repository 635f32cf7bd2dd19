;;; -*- Mode: Lisp; Base: 10 -*-
;;; Makes the same random changes to a stored graph and to a twin in memory, and compares them after each reopening.

(defconst *nodes* 600)

(defflavor node (link datum) () :settable-instance-variables :initable-instance-variables)

(defun new-node (number)
  (selectq (\ number 6)
    (0 (cons nil nil))
    (1 (list nil))
    (2 (make-array 2))
    (3 (make-instance 'node ':link nil ':datum nil))
    (4 (make-array 2 ':type 'art-16b ':leader-length 2))
    (5 (make-equal-hash-table))))

(defun link-of (node)
  (cond ((listp node) (cdr node))
        ((instancep node) (send node ':link))
        ((named-structure-p node) (gethash "link" node))
        ((array-has-leader-p node) (array-leader node 1))
        (t (aref node 0))))

(defun datum-of (node)
  (cond ((listp node) (car node))
        ((instancep node) (send node ':datum))
        ((named-structure-p node) (gethash 'datum node))
        (t (aref node (1- (array-length node))))))

(defun change (nodes from to datum)
  "Goes through a link, so that some nodes are reached before their cells in NODES are read."
  (let* ((node (or (link-of (aref nodes from)) (aref nodes from)))
         (link (and to (aref nodes to)))
         (value (if (oddp datum) datum (list datum (* datum 1.5)))))
    (cond ((listp node) (if to (rplacd node link) (rplaca node value)))
          ((instancep node) (if to (send node ':set-link link) (send node ':set-datum value)))
          ((named-structure-p node) (if to (puthash "link" link node) (puthash 'datum value node)))
          (to (if (array-has-leader-p node) (store-array-leader link node 1) (aset link node 0)))
          (t (if (zerop (\ datum 3)) (adjust-array-size node (+ 2 (\ datum 7))))
             (aset (if (array-has-leader-p node) datum value) node (1- (array-length node)))))))

(defun summary (nodes)
  (let ((numbers (make-hash-table)))
    (dotimes (i *nodes*) (puthash (aref nodes i) i numbers))
    (loop for i below *nodes*
          collect (list (gethash (link-of (aref nodes i)) numbers) (datum-of (aref nodes i))))))

(defun new-graph ()
  (let ((nodes (make-array *nodes*)))
    (dotimes (i *nodes*) (aset (new-node i) nodes i))
    nodes))

(defun try (options)
  (let ((twin (new-graph)))
    (dotimes (opening 2)
      (let* ((store (lexpr-funcall #'open-store "twins" options))
             (nodes (if (zerop opening) (setf (store-root store 'nodes) (new-graph)) (store-root store 'nodes))))
        (dotimes (round 4)
          (dotimes (step 150)
            (let ((from (random *nodes*)) (to (and (zerop (random 2)) (random *nodes*))) (datum (random 1000)))
              (change nodes from to datum)
              (change twin from to datum)))
          (checkpoint store)
          (if (= round 1) (compact-store store)))
        (close-store store))
      (with-open-store (store "twins")
        (or (equal (summary (store-root store 'nodes)) (summary twin))
            (ferror nil "The store differs from its twin under ~S" options))))
    (deletef "twins")
    'same))

(defun try-all (&rest option-lists)
  (mapcar #'try option-lists))
